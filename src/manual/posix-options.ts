// The options of POSIX.1-2024 that a rule about threads can depend on.
import { list } from '../scenario/words/clause.js';

/** By margin code, with the names of XBD 1.8.1. */
export const OPTION_NAMES = new Map([
  ['CPT', 'Process CPU-Time Clocks'],
  ['PS', 'Process Scheduling'],
  ['RPI', 'Robust Mutex Priority Inheritance'],
  ['RPP', 'Robust Mutex Priority Protection'],
  ['SHM', 'Shared Memory Objects'],
  ['SPN', 'Spawn'],
  ['SS', 'Process Sporadic Server'],
  ['TCT', 'Thread CPU-Time Clocks'],
  ['TPI', 'Non-Robust Mutex Priority Inheritance'],
  ['TPP', 'Non-Robust Mutex Priority Protection'],
  ['TPS', 'Thread Execution Scheduling'],
  ['TSA', 'Thread Stack Address Attribute'],
  ['TSH', 'Thread Process-Shared Synchronization'],
  ['TSP', 'Thread Sporadic Server'],
  ['TSS', 'Thread Stack Size Attribute'],
  ['XSI', 'X/Open System Interfaces'],
]);

/** Alternatives that have a shorter name together. Their codes are sorted. */
const GROUP_NAMES = new Map([
  ['RPI|RPP|TPI|TPP', 'a Mutex Priority Inheritance or Protection option'],
  ['RPI|TPI', 'a Mutex Priority Inheritance option'],
  ['RPP|TPP', 'a Mutex Priority Protection option'],
]);

/** `A|B` means either. An entry that another one implies is dropped. */
export function leastOptions(options: string[]): string[] {
  const choices = [...new Set(options.map((option) => option.split('|').sort().join('|')))];
  const implies = (one: string, other: string): boolean =>
    one !== other && one.split('|').every((code) => other.split('|').includes(code));
  return choices.filter((choice) => !choices.some((other) => implies(other, choice)));
}

/** Such as `the Thread Execution Scheduling option is supported`. */
export function describeOptions(options: string[]): string {
  const names = options.map(
    (option) =>
      GROUP_NAMES.get(option) ??
      `the ${option
        .split('|')
        .map((code) => OPTION_NAMES.get(code) ?? code)
        .join(' or ')} option`,
  );
  return `${list(names)} ${names.length > 1 ? 'are' : 'is'} supported`;
}

// A link and a start of Node cost far more than a test does, so this spares both where it can.
import { blameVariantSetup } from '../../scenario/blame.js';
import type { Result } from '../../scenario/result.js';
import type { Scenario } from '../../scenario/types.js';
import { firstSurprise, type Test } from '../../scenario/verdict.js';
import { allCalls, isPlainSuccess, variantsOf } from '../../scenario/walk.js';
import type { Runner } from '../suite.js';
import { runEachVariant } from './each-variant.js';
import { emitC } from './emit.js';
import { knownToFail } from './emit-premises.js';
import { foregoneVerdict } from './emscripten.js';
import { groupBuilder, type Member } from './link-together.js';
import type { Built, Toolchain } from './toolchain.js';

const memberOf = (test: Test): Member => ({ name: test.scenario.id, source: emitC(test).body });

/** The mutex protocols that the variant cannot do without. */
const protocolsOf = (variant: Scenario): string[] =>
  allCalls(variant)
    .filter(({ name, allowed }) => name === 'pthread_mutexattr_setprotocol' && isPlainSuccess(allowed))
    .flatMap(({ operands }) => operands.flatMap((one) => (one.is === 'constant' ? one.name : [])));

export function emscriptenRunner(
  toolchain: Toolchain,
  resultOf: (test: Test, built: Built, ...args: string[]) => Promise<Result>,
): Pick<Runner, 'expect' | 'run'> {
  const builder = groupBuilder(toolchain);
  const skippedFor = new Set<string>();
  const refusals = new Map<string, string>();
  return {
    expect: (tests) =>
      builder.expect(
        tests.filter(({ scenario }) => !variantsOf(scenario).every(foregoneVerdict)).map(memberOf),
      ),
    run(test) {
      const member = memberOf(test);
      const [id, hash] = [member.name, test.hash];
      return runEachVariant(test, async (variant, index) => {
        const verdict = foregoneVerdict(variant);
        if (verdict) return { id, ...verdict, hash };
        const built = await builder.build(member);
        const reason = 'program' in built && knownToFail(test, variant, skippedFor);
        if (reason) return { id, status: 'skipped', observed: reason, hash };
        const refusal =
          index > 0 &&
          protocolsOf(variant)
            .map((name) => refusals.get(name))
            .find(Boolean);
        if (refusal) return { id, status: 'unsupported', observed: refusal, hash };

        const result = await resultOf(test, built, '--variant', String(index));
        const { status, observed, trace } = result;
        const protocol = /setprotocol\(.*, (\w+)\)$/.exec(firstSurprise(trace)?.call ?? '')?.[1];
        if (protocol && status === 'unsupported') refusals.set(protocol, observed);
        if (status === 'skipped') skippedFor.add(observed);
        if (status === 'skipped') return { id, status, observed, hash };
        return blameVariantSetup({ test, result: { ...result, variant: variant.variant } });
      });
    },
  };
}

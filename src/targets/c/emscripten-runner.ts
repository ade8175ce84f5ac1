// A link and a start of Node cost far more than a test does, so this spares both where it can.
import type { Result } from '../../scenario/result.js';
import type { Test } from '../../scenario/verdict.js';
import { variantsOf } from '../../scenario/walk.js';
import type { Runner } from '../suite.js';
import { runEachVariant } from './each-variant.js';
import { emitC } from './emit.js';
import { knownToFail } from './emit-premises.js';
import { foregoneVerdict } from './emscripten.js';
import { groupBuilder, type Member } from './link-together.js';
import type { Built, Toolchain } from './toolchain.js';

const memberOf = (test: Test): Member => ({ name: test.scenario.id, source: emitC(test).body });

export function emscriptenRunner(
  toolchain: Toolchain,
  resultOf: (test: Test, built: Built, ...args: string[]) => Promise<Result>,
): Pick<Runner, 'expect' | 'run'> {
  const builder = groupBuilder(toolchain);
  const skippedFor = new Set<string>();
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
        let reason = 'program' in built && knownToFail(test, variant, skippedFor);
        if (!reason) {
          const result = await resultOf(test, built, '--variant', String(index));
          if (result.status !== 'skipped') return result;
          reason = result.observed;
          skippedFor.add(reason);
        }
        return { id, status: 'skipped', observed: reason, hash };
      });
    },
  };
}

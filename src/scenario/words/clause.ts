// The grammar of a result.

/** Something that a subject does. `does` starts with a verb in its plain form: `fail with EBUSY`. */
export interface Clause {
  subject: string;
  does: string;
}

/** What was seen and what was due: each a clause, or a whole one as its author wrote it. */
export interface Finding {
  seen: Clause | string;
  due: Clause | string;
  /** The scenario must say what is checked here. Until it does, the words are vague. */
  lacksSubject?: true;
}

export const list = (items: string[], word = 'and'): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}` : items.join('');

/** `fail with EBUSY or fail with EINVAL` becomes `fail with EBUSY or EINVAL`. */
export function either(alternatives: string[]): string {
  const unique = [...new Set(alternatives)];
  const verb = /^(fail with|be|return|report) /.exec(unique[0] ?? '')?.[0] ?? '';
  if (!unique.every((text) => text.startsWith(verb))) return list(unique, 'or');
  return (
    verb +
    list(
      unique.map((text) => text.slice(verb.length)),
      'or',
    )
  );
}

function conjugate(does: string, plural: boolean): string {
  return does.replace(/^\w+/, (verb) => {
    if (verb === 'be') return plural ? 'are' : 'is';
    if (plural) return verb;
    return /(sh|ch|o)$/.test(verb) ? `${verb}es` : `${verb}s`;
  });
}

export const say = (clause: Clause | string, plural = false): string =>
  typeof clause === 'string' ? clause : `${clause.subject} ${conjugate(clause.does, plural)}`;

/** What happened, and what had to. */
export function contrast({ seen, due }: Finding): string {
  if (typeof due === 'string') return `${say(seen)}, where the rule is that ${due}`;
  const same = typeof seen !== 'string' && seen.subject === due.subject;
  return `${say(seen)}, where ${same ? 'it' : due.subject} must ${due.does}`;
}

/** In order and each once, with one verb for neighbors that did the same. */
export function narrate(clauses: (Clause | string)[]): string {
  const unique = [...new Map(clauses.map((clause) => [say(clause), clause])).values()];
  const runs: (string | { subjects: string[]; does: string })[] = [];
  for (const clause of unique) {
    const last = runs.at(-1);
    if (typeof clause === 'string') runs.push(clause);
    else if (typeof last === 'object' && last.does === clause.does) last.subjects.push(clause.subject);
    else runs.push({ subjects: [clause.subject], does: clause.does });
  }
  return runs
    .map((run) =>
      typeof run === 'string'
        ? run
        : say({ subject: list(run.subjects), does: run.does }, run.subjects.length > 1),
    )
    .join('; ');
}

export const about = (subject: string, seen: string, due: string[]): Finding => ({
  seen: { subject, does: seen },
  due: { subject, does: either(due) },
});

// The manual as plain JSON data. Every `url` that starts with `/` is relative to the site's root.
import type { Node, Parent, PhrasingContent, RootContent } from 'mdast';
import type { Kind, Result, Target } from '../scenario/result.js';
import type { Cause } from './vocabulary.js';

/** An example of what people type into a search. */
export interface Question {
  text: string;
  /** The behaviors that settle it, the best first. */
  ids: string[];
}

export interface Manual {
  /** In reading order: by family, then section 7 before section 3, then by name. */
  pages: Page[];
  /** In the order of their pages. */
  behaviors: Behavior[];
  /** Those that have pages, in reading order. */
  families: Family[];
  terms: Term[];
  retired: RetiredId[];
  questions: Question[];
  /** The reference, glibc, musl, then the others. A target's name is its key in `Behavior.results`. */
  targets: Column[];
}

/** A library on one system, as its newest version. */
export interface Column extends Target {
  /** Its other versions, the newest first. They have the same name. */
  earlier?: Target[];
}

/** Where something was written. */
export interface Place {
  file: string;
  line: number;
}

export interface Family {
  id: string;
  label: string;
  /** Names of pages. */
  pages: string[];
}

export interface Page {
  name: string;
  section: 3 | 7;
  /** The name, unless a section 7 page has a title. */
  title: string;
  summary: string;
  family: string;
  url: string;
  /** Each has the URL `/man3/NAME/`. Empty in section 7. */
  functions: string[];
  /** C text: feature macro, headers and prototypes. Empty in section 7. */
  synopsis: string;
  /** All but NAME and SYNOPSIS, which come from the fields above. */
  sections: Section[];
  /** Ids, in page order. */
  behaviors: string[];
  /** What its behaviors cite, then the rest of its `sources`, each once. */
  sources: Source[];
  file: string;
}

export interface Section {
  /** Upper case. */
  title: string;
  /** Unique in the page, as are the `data.anchor` of its subheadings and the ids of its behaviors. */
  anchor: string;
  /** Markdown with no `html`, image, footnote or reference nodes, plus the blocks below. */
  children: RootContent[];
}

export interface Source {
  /** Such as `POSIX.1-2024`. */
  title: string;
  /** Such as `pthread_mutex_lock(), ERRORS` or `XSH 2.9.3 Thread Mutexes`. */
  section?: string;
  url?: string;
}

export interface Behavior extends Place {
  id: string;
  kind: Kind;
  /** The statement as plain text on one line. */
  text: string;
  /** The statement with its markup and links. */
  children: PhrasingContent[];
  functions: string[];
  /** The error name that tags an entry of ERRORS. */
  error?: string;
  keywords: string[];
  /** Who offers an extension. `vendor` marks a system that no result can come from. */
  system?: { id: string; label: string; vendor: boolean };
  /** The POSIX options that it depends on, by margin code; `A|B` means either. Its test's, unless the page says. */
  options?: string[];
  /** It is our inference, and not its sources' words. The page has the reasoning. */
  ourReading?: true;
  sources: Source[];
  /** `/b/ID/`. On its page, the anchor is the id. */
  url: string;
  page: { name: string; section: 3 | 7; url: string };
  /** Absent only while the checks report it. */
  test?: Test;
  /** By target name, and of the newest version. A target that never ran this test has no entry. */
  results: Record<string, ShownResult>;
  deviations: Deviation[];
}

export interface Test extends Place {
  hash: string;
  /** The scenario's TypeScript. */
  source: string;
  /** Why the reference cannot run it. */
  onlyInC?: string;
}

/**
 * A run of an earlier version of the test proves nothing about this one. It becomes `skipped`,
 * with `observed` "out of date" and no trace, so that no reader of `status` can take it for a pass.
 */
export interface ShownResult extends Omit<Result, 'id' | 'hash'> {
  /** What happened, as a clause that needs nothing around it. Empty for a plain pass. */
  summary: string;
  outOfDate?: true;
  /** Of a failure that is not the library's. */
  cause?: Cause;
  /** Of a failure, from its deviation. */
  upstream?: Upstream;
  /** Only in a column with several versions: those in a row that had this result, the newest first. */
  versions?: string[];
  /** The column's versions that a user's results brought. */
  addedVersions?: string[];
  /** Those of `versions` that worded `message` otherwise, with their words. */
  earlierMessages?: Record<string, string>;
  /** What the versions before those did, the newest first. One that lacks the test is `skipped`, "not run". */
  earlier?: ShownResult[];
}

/** What a library's own project has done about a failure. */
export interface Upstream {
  /** The first release without it. */
  fixed?: string;
  /** The URL of the commit. */
  fix?: string;
  /** The URL of the bug report. */
  report?: string;
}

export interface Term {
  term: string;
  anchor: string;
  url: string;
  /** Its first paragraph as plain text. */
  text: string;
  /** Ids that its entry links to. */
  behaviors: string[];
}

export interface RetiredId {
  id: string;
  reason: string;
  /** A current id, also where the recorded successor was retired in its turn. */
  successor: string;
  url: string;
}

/** `:::behavior`. The rest is in `Manual.behaviors`. */
export interface BehaviorBlock extends Parent {
  type: 'behavior';
  id: string;
  children: PhrasingContent[];
}

/** `:::deviation`: why the named targets fail the test of behavior `of`. */
export interface Deviation extends Parent {
  type: 'deviation';
  of: string;
  targets: string[];
  /** For each target of which it concerns only some versions, those. */
  versions?: Record<string, string[]>;
  cause?: Cause;
  upstream?: Upstream;
}

/** `:::reading`: how behavior `of` follows from sources that do not state it. */
export interface Reading extends Parent {
  type: 'reading';
  of: string;
}

/** `::example`: a complete C or C++ program. */
export interface Example extends Node {
  type: 'example';
  file: string;
  value: string;
}

/** `::timeline`: the recorded trace of behavior `of`. */
export interface Timeline extends Node {
  type: 'timeline';
  of: string;
}

/** What a link inside the manual leads to: an id, a page or function name, or a term's anchor. */
export interface InternalLink {
  to: 'behavior' | 'page' | 'term';
  name: string;
  /** Of a page. */
  section?: 3 | 7;
  /** The author wrote no link. */
  automatic?: true;
}

declare module 'mdast' {
  interface RootContentMap {
    behavior: BehaviorBlock;
    deviation: Deviation;
    reading: Reading;
    example: Example;
    timeline: Timeline;
  }
  interface LinkData {
    internal?: InternalLink;
  }
  interface HeadingData {
    anchor?: string;
  }
}

// What the site's scripts fetch on demand. Unlike /behaviors.json, these files are not an interface.

import type { Column } from '../manual/model.js';
import type { Cited } from '../manual/present/citation.js';
import type { Test } from '../scenario/verdict.js';

export const SEARCH_DATA = '/data/search.json';
export const NAMES_DATA = '/data/names.json';
export const TESTS_DATA = '/data/tests.json';
export const behaviorData = (id: string): string => `/data/b/${id}.json`;

export interface BehaviorData {
  behavior: Cited;
  targets: Column[];
  test: Test;
}

/** Every id, function and page, with its path. */
export type NamesData = [name: string, path: string][];

import { type CitationFormat, cite } from '../../manual/present/citation.js';
import { type BehaviorData, behaviorData } from '../data.js';
import { fetchData, siteAddress } from './page.js';

export async function citation(id: string, format: CitationFormat): Promise<string> {
  const { behavior, targets } = await fetchData<BehaviorData>(behaviorData(id));
  return cite(behavior, targets, format, siteAddress());
}

/** Gives the written citations the link that they lack when the build did not know the site's address. */
export async function showCitations(details: HTMLElement): Promise<void> {
  for (const block of details.querySelectorAll('pre')) {
    block.textContent = await citation(
      details.dataset.citations ?? '',
      block.dataset.format as CitationFormat,
    );
  }
}

import type { Deviation, Upstream } from '../model.js';
import { isNumbered } from '../version-order.js';
import { CAUSES } from '../vocabulary.js';
import { words } from './behavior.js';
import type { Directive } from './directives.js';
import { isWebUrl } from './front-matter.js';
import type { Report } from './yaml.js';

function readUpstream({ attributes, line }: Directive, report: Report): Upstream | undefined {
  const upstream: Upstream = {};
  const fixed = attributes.get('fixed');
  if (fixed && isNumbered(fixed)) upstream.fixed = fixed;
  else if (fixed) report(line, `fixed=${fixed} is not a version such as 2.41`);
  for (const key of ['report', 'fix'] as const) {
    const url = attributes.get(key);
    if (url && isWebUrl(url)) upstream[key] = new URL(url).href;
    else if (url) report(line, `${key} must be an http or https URL`);
  }
  return Object.keys(upstream).length > 0 ? upstream : undefined;
}

export function readDeviation(directive: Directive, report: Report): Deviation {
  const { attributes, line, children } = directive;
  if (children.length === 0) report(line, 'the deviation does not say why the test fails');
  const written = attributes.get('cause');
  const cause = CAUSES.find((known) => known === written);
  if (written && !cause) report(line, `unknown cause ${written}; the causes are ${CAUSES.join(', ')}`);
  const [of, targets] = [attributes.get('of') ?? '', words(attributes.get('target'))];
  const upstream = readUpstream(directive, report);
  return { type: 'deviation', of, targets, ...(cause && { cause }), ...(upstream && { upstream }), children };
}

import fc from 'fast-check';
import { isFull } from './sample.js';

// `npm test` gives the same verdict every time. The full run tries new inputs, and prints the seed of a failure.
if (!isFull) fc.configureGlobal({ seed: 1 });

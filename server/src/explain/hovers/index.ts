import type { HoverTopic } from '../topic';
import { charlists } from './charlists';
import { mapOrdering } from './map-ordering';
import { pinOperator } from './pin-operator';

/** Where two topics answer for one token, the earlier one is shown. */
export const HOVER_TOPICS: readonly HoverTopic[] = [charlists, mapOrdering, pinOperator];

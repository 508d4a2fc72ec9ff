import type { HoverTopic } from '../topic';

export const HOVER_TOPICS: readonly HoverTopic[] = [];

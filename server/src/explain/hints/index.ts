import type { HintKind } from '../topic';

export const HINT_KINDS: readonly HintKind[] = [];

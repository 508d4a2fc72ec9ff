import type { HintKind } from '../topic';
import { anyMapHint } from './any-map';
import { compileTimeHint } from './compile-time';
import { lostRebindingHint } from './lost-rebinding';
import { nilOtherwiseHint } from './nil-otherwise';
import { printedListHint } from './printed-list';

export const HINT_KINDS: readonly HintKind[] = [
  printedListHint,
  lostRebindingHint,
  compileTimeHint,
  anyMapHint,
  nilOtherwiseHint,
];

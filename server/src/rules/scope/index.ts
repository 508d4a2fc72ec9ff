import type { Rule } from '../rule';
import { lostBranchRebinding } from './lost-branch-rebinding';
import { lostClosureRebinding } from './lost-closure-rebinding';
import { lostLoopRebinding } from './lost-loop-rebinding';

export const scopeRules: Rule[] = [lostLoopRebinding, lostBranchRebinding, lostClosureRebinding];

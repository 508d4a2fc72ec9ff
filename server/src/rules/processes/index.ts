import type { Rule } from '../rule';
import { unawaitedTask } from './unawaited-task';

export const processesRules: Rule[] = [unawaitedTask];

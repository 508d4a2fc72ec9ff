import type { Rule } from '../rule';
import { alwaysTruthy } from './always-truthy';
import { defaultOverridesFalse } from './default-overrides-false';
import { nonBooleanOperand } from './non-boolean-operand';
import { structuralComparison } from './structural-comparison';

export const truthRules: Rule[] = [
  alwaysTruthy,
  nonBooleanOperand,
  structuralComparison,
  defaultOverridesFalse,
];

/** Each level of nesting costs stack in every pass. Steps of a pipeline do not count. */
export const MAX_NESTING = 500;

export class TooDeep extends Error {
  constructor(readonly offset: number) {
    super(`the code is nested more than ${MAX_NESTING} levels deep`);
  }
}

/** Each level of nesting costs stack in every pass. Steps of a pipeline do not count. */
export const MAX_NESTING = 500;

export class TooDeep extends Error {
  constructor(readonly offset: number) {
    super(`the code is nested more than ${MAX_NESTING} levels deep`);
  }
}

/** What a token or a phrase takes up, with all that the analysis keeps about it. Measured, with room to spare. */
export const BYTES_PER_NODE = 260;

export class TooDense extends Error {
  constructor() {
    super('it holds more code than fits in the memory that Node was given');
  }
}

import { parserReady } from '../../server/src/syntax';
import { stopElixir } from './elixir';

export const mochaHooks = { beforeAll: parserReady, afterAll: stopElixir };

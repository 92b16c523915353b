// Each host replaces this one file, so the specs take their runner from nowhere else.
export { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';

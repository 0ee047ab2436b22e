import { afterAll } from 'vitest';
import { closePage } from './library-in-page.js';

afterAll(closePage);

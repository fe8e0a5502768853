// The script of the page that `firefox.ts` opens.
import { answerCalls } from './answer-calls.ts';

const main = '/main.js';
answerCalls('/', () => import(main));

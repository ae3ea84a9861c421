export { sniffGx } from './sniff.js';

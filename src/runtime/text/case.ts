import { wellFormed } from './utf8.js';

export const lowerCase = (text: string): string => wellFormed(text).toLowerCase();
export const upperCase = (text: string): string => wellFormed(text).toUpperCase();

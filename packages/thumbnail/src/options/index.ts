// For the command, which declares its flags from these before it loads any code that draws.

export * from './formats.ts';
export * from './rules.ts';
export * from './settings.ts';

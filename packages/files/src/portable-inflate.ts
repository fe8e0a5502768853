// A module of its own, so that a bundler splits off just these classes and Node never loads them.
export { Gunzip, Inflate, Unzlib } from 'fflate';

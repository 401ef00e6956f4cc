export { fileIo } from './files/fileIo';

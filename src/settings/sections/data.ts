import { output } from '../fields.ts';

export const DATA = {
  DATA_PATH: output('data').describe('The folder of data files.'),
};

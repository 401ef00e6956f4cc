import { isNumbered } from './keyOrder';
import { type Dict, MAX_DEPTH } from './values';

/** What JSON.parse may have got wrong. */
export interface Survey {
  /** Too deep, or with a number that is too large. */
  faulty: boolean;
  /** Some object has keys such as "2024", which have moved. */
  numberedKeys: boolean;
  /** Where each number past 2^53 stands, in the order of the walk. */
  holders: Dict[];
  keys: (string | number)[];
}

const { isArray } = Array;

function noteLong(survey: Survey, holder: object, key: string | number, value: number): void {
  survey.faulty ||= value === Infinity || value === -Infinity;
  survey.holders.push(holder as Dict);
  survey.keys.push(key);
}

// This runs for every object of every reply: hence two loops with the same body, and 2^53 - 1 in digits.
function visit(container: object, room: number, survey: Survey): void {
  if (room < 0) {
    survey.faulty = true;
  } else if (isArray(container)) {
    for (let index = 0, count = container.length; index < count; index++) {
      const value = container[index];
      if (typeof value === 'number') {
        if (value > 9007199254740991 || value < -9007199254740991) {
          noteLong(survey, container, index, value);
        }
      } else if (typeof value === 'object' && value !== null) {
        visit(value, room - 1, survey);
      }
    }
  } else {
    for (const key in container) {
      // Such keys come first. A colon is the character after "9".
      if (key < ':' && isNumbered(key)) {
        survey.numberedKeys = true;
      }
      break;
    }
    for (const key in container) {
      const value = (container as Dict)[key];
      if (typeof value === 'string') {
        continue;
      }
      if (typeof value === 'number') {
        if (value > 9007199254740991 || value < -9007199254740991) {
          noteLong(survey, container, key, value);
        }
      } else if (typeof value === 'object' && value !== null) {
        visit(value, room - 1, survey);
      }
    }
  }
}

/** One walk over the result is quicker than any scan of the text when there is no JIT. */
export function surveyOf(value: unknown): Survey {
  const survey: Survey = { faulty: false, numberedKeys: false, holders: [], keys: [] };
  visit([value], MAX_DEPTH, survey);
  return survey;
}

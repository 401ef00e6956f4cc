// Finds the rows in a reply, and the options that page through them, by the names that backends give these things.
import {
  allFields,
  bare,
  type Field,
  type Member,
  memberNamed,
  type Model,
  modelOf,
  type Operation,
  type Parameter,
  rowsOf,
  type Type,
} from './api';
import { quote } from './text';

const words = (text: string): string[] => text.split(' ');

const ROWS = words('records list rows items content datas data results result itemlist');
const PAGE_INFO = words('pagination paging pageinfo page meta links');
const TOTALS = words('total totalcount totalelements totalrows totalrow totalrecords totalitems count');
const PAGE_COUNTS = words('totalpages totalpage pagecount pages');
const MORE = words('hasmore hasnext hasnextpage');
const LAST = words('last islast islastpage over');
const NEXT_URLS = words('nextpageurl nexturl next');
const NEXT_TOKENS = words('nextpagetoken nextcursor nexttoken');
const ABOUT_PAGES = [...PAGE_INFO, ...TOTALS, ...PAGE_COUNTS, ...MORE, ...NEXT_URLS, ...NEXT_TOKENS];

const PAGES = words('page pagenum pageno pagenumber pageindex current currentpage curpage');
const SIZES = words('pagesize size limit perpage');
const OFFSETS = words('offset skip');
const TOKENS = words('pagetoken cursor nexttoken');
const PAGE_SIZE = 20;
/** Protobuf and many Java servers write a count as text, and ASP.NET allows both. */
const COUNT_KINDS = ['number', 'either', 'string'];

export interface Rows {
  model: Model;
  /** Where they are in the reply, as an `envelope`. */
  path: string;
  /** The fields around them, each under its whole path, that may tell of other pages. */
  around: { path: string; field: Field }[];
}

export interface Paging {
  /** As code. */
  options: string[];
  /** The parameters that the query fills in itself. */
  own: Member[];
}

function join(path: string, key: string): string {
  return path === '' ? key : `${path}.${key}`;
}

/** Protobuf and Go leave an empty list out, which the question mark allows. */
export function envelopeOf({ key, type, optional }: Field): string {
  return optional && type.kind === 'list' ? `${key}?` : key;
}

/** Whether the field tells of other pages. */
export function isPageInfo(field: Field): boolean {
  return memberNamed([field], ABOUT_PAGES) !== undefined;
}

function inputsOf({ parameters, body }: Operation): Member[] {
  const model = modelOf(body);
  return [...parameters.filter(({ place }) => place !== 'header'), ...(model ? allFields(model) : [])];
}

/** The rows of a value at `path` that is a list or a page of one. A record that holds a list is neither. */
export function findRows(operation: Operation, type: Type | undefined, path: string): Rows | undefined {
  const alone = rowsOf(type);
  if (alone !== undefined) return { model: alone, path, around: [] };
  const page = modelOf(type);
  // A path cannot name a key that has a dot.
  const fields = page === undefined ? [] : allFields(page).filter(({ key }) => /^[^.]+$/.test(key));
  if (page?.tag !== undefined || memberNamed(fields, ['id', 'uuid']) !== undefined) return undefined;
  const lists = fields.filter((field) => rowsOf(field.type) !== undefined);
  const asksForPage = memberNamed(inputsOf(operation), [...PAGES, ...OFFSETS, ...TOKENS]) !== undefined;
  const rows = memberNamed(lists, ROWS) ?? (asksForPage && lists.length === 1 ? lists[0] : undefined);
  if (rows === undefined) return undefined;
  // Beside "items", a lone "total" is as often a price as a count.
  const signs = fields.filter((field) => isPageInfo(field) || memberNamed([field], [...PAGES, ...SIZES]) !== undefined);
  const isDoubtful = !asksForPage && rows.key === 'items' && signs.every(({ key }) => key === 'total');
  if (fields.length > 1 && (signs.length === 0 || isDoubtful)) return undefined;

  const around = fields.map((field) => ({ path: join(path, field.key), field }));
  for (const outer of around.slice()) {
    const info = memberNamed([outer.field], PAGE_INFO) && modelOf(outer.field.type);
    if (info) allFields(info).forEach((field) => around.push({ path: join(outer.path, field.key), field }));
  }
  return { model: rowsOf(rows.type)!, path: join(path, envelopeOf(rows)), around };
}

/** The options that read the reply: what `names` has in it, if that is of the right kind. */
function replyOption(option: string, { around }: Rows, names: string[], kinds: string[]): string[] {
  const fitting = around.filter(({ field }) => kinds.includes(field.type.kind));
  const found = memberNamed(
    fitting.map(({ field }) => field),
    names,
  );
  return fitting
    .filter(({ field }) => field === found)
    .slice(0, 1)
    .map(({ path }) => `${option}: ${quote(path)}`);
}

function sideOf(member: Member): string {
  const { place = 'form' } = member as Partial<Parameter>;
  return place === 'form' ? 'body' : place;
}

function countsFromZero(page: Member, { around }: Rows): boolean {
  const first = page.minimum ?? page.sample;
  // Spring Data, which says totalElements, does unless it is told otherwise.
  if (first === undefined || first === null) return around.some(({ field }) => bare(field.key) === 'totalelements');
  return first === 0 || first === '0';
}

export function pagingOf(operation: Operation, rows: Rows): Paging {
  const inputs = inputsOf(operation);
  const tokenField = replyOption('tokenField', rows, NEXT_TOKENS, ['string', 'json']);
  const token = tokenField.length > 0 ? memberNamed(inputs, TOKENS) : undefined;
  // Google's APIs say totalSize. Elsewhere that may count bytes.
  const total = replyOption('totalField', rows, token ? [...TOTALS, 'totalsize'] : TOTALS, COUNT_KINDS);
  if (total.length === 0 && operation.totalHeader) total.push(`totalHeader: ${quote(operation.totalHeader)}`);
  const page = memberNamed(inputs, PAGES);
  const position = token ?? page ?? memberNamed(inputs, OFFSETS);
  if (position === undefined) {
    return { options: total.concat(replyOption('nextUrlField', rows, NEXT_URLS, ['string', 'json'])), own: [] };
  }

  const options: string[] = [];
  const inPath = sideOf(position) === 'path';
  const kind = position === token ? 'token' : position === page ? 'page' : 'offset';
  if (!inPath) options.push(`${kind}Param: ${quote(position.key)}`);
  if (kind === 'token') options.push(...tokenField);
  if (kind === 'page' && countsFromZero(position, rows)) options.push('firstPage: 0');

  const beside = inputs.filter((each) => (inPath ? sideOf(each) !== 'path' : sideOf(each) === sideOf(position)));
  const size = memberNamed(beside, SIZES);
  if (size !== undefined) {
    options.push(`sizeParam: ${quote(size.key)}`, `pageSize: ${Math.min(PAGE_SIZE, size.maximum ?? PAGE_SIZE)}`);
  }
  if (operation.method !== 'GET' && sideOf(size ?? position) === 'query') options.push(`pagingIn: 'query'`);
  const ends = [
    total,
    replyOption('pageCountField', rows, PAGE_COUNTS, COUNT_KINDS),
    replyOption('hasMoreField', rows, MORE, ['boolean']),
    replyOption('isLastField', rows, LAST, ['boolean']),
  ];
  return {
    options: options.concat(ends.find((end) => end.length > 0) ?? []),
    own: size ? [position, size] : [position],
  };
}

/** How a query's path names the parameter, if the query fills it in. */
export function placeholderOf(parameter: Parameter): string {
  return memberNamed([parameter], OFFSETS) === undefined ? '{page}' : '{offset}';
}

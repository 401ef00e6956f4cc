// Why an edit is held, where the server has not said it.
import { say } from '../language';

export const reasons = {
  notStored: (cause: Error): string => say(
    `The edit could not be stored on this device: ${cause.message}`, `无法把这项修改保存到本机：${cause.message}`,
  ),
  bytesLost: (): string => say('The stored bytes could not be read.', '无法读取本机保存的文件内容。'),
  changed: (): string => say('The record has changed on the server (412).', '这条记录已在服务器上被修改（412）。'),
  deleted: (): string => say('The record has been deleted on the server.', '这条记录已在服务器上被删除。'),
  discarded: (): string => say('The edit was discarded.', '这项修改已被放弃。'),
  neverCreated: (): string => say(
    'It refers to a record that has not been created on the server.', '它引用的记录还没有在服务器上创建。',
  ),
  idUnknown: (): string => say(
    'The server did not give the id of a new record that this edit needs, and no list has told it from the others. ' +
      'Give the collection idField, or routes.list.',
    '服务器没有返回这项修改所需的新记录的 id，从列表中也无法确定是哪一条。请给 Collection 配置 idField 或 routes.list。',
  ),
  bodyOutdated: (): string => say(
    'The record has changed, so its body function must run again. Open its page, or name its collection in the ' +
      'account\'s collections.',
    '记录已有变化，需要重新调用它的 body 函数。请打开对应页面，或在账户的 collections 中列出该集合。',
  ),
  unconfirmed: (): string => say(
    'It was sent twice without an answer, so the server may or may not have it.', '已发送两次，都没有得到答复，无法确定服务器是否已收到。',
  ),
  noAddress: (id: string): string => say(`The id "${id}" cannot be a part of an address.`, `id“${id}”不能用作地址的一部分。`),
};

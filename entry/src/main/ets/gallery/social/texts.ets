// What the demos' server has to say, in the device's language.
import { i18n } from '@kit.LocalizationKit';

export interface Texts {
  authors: string[];
  posts: string[];
  places: string[];
  /** A question and its answer, by turns. */
  history: string[];
  answer: string;
  nicknameTaken: string;
  offline: string;
}

const ENGLISH: Texts = {
  authors: ['Ann', 'Bo', 'Chen', 'Dara', 'Emil'],
  posts: [
    'The first snow is on the ridge. The north path is closed until it melts.',
    'Best noodles in town, and no queue before noon.',
    'Rode 60 km along the river today. The new bridge saves half an hour.',
    'My tomatoes have turned red at last.',
    'Does anyone know a quiet place to read near the station?',
    'The night market is back on Fridays. Bring cash, and an empty stomach.',
    'A heron stood by the river for an hour, and so did I.'
  ],
  places: ['Harbour at dawn', 'Tea fields', 'The old town after rain', 'Snow line', 'Night market', 'Bamboo', 'Dunes'],
  history: [
    'Where should I walk on Saturday?', 'Try the river path. It is flat, and there is tea at the far end.',
    'Will it rain?', 'Not before the evening.',
    'What should I bring?', 'Water, a hat and something for the ducks.'
  ],
  answer: 'This answer comes word by word, as a language model would send it. Each word is one event of a stream, ' +
    'and is added to the same message, so only this row is drawn again. Scroll up, and the list stays where you ' +
    'put it. Press Stop, and the answer ends where it is.',
  nicknameTaken: 'Someone else has this nickname.',
  offline: 'The sample is set to be offline.'
};

const CHINESE: Texts = {
  authors: ['小安', '阿波', '陈晨', '达达', '米粒'],
  posts: [
    '山脊下了第一场雪，北坡的小路要等雪化了才开。',
    '全城最好吃的面，中午之前不用排队。',
    '今天沿河骑了 60 公里，新桥能省半个小时。',
    '我种的番茄终于红了。',
    '车站附近有没有安静看书的地方？',
    '周五的夜市回来了，记得空着肚子去。',
    '一只苍鹭在河边站了一个小时，我也是。'
  ],
  places: ['清晨的港口', '茶园', '雨后的老城', '雪线', '夜市', '竹林', '沙丘'],
  history: [
    '周六去哪里散步好？', '去河边的小路吧。路很平，走到头还有茶喝。',
    '会下雨吗？', '傍晚之前不会。',
    '要带些什么？', '水、帽子，再给鸭子带点吃的。'
  ],
  answer: '这段回答是一点一点发来的，就像大模型那样。每一小段都是流里的一个事件，追加到同一条消息上，所以只有这一行会重绘。' +
    '向上滚动，列表会停在你放下的位置。点“停止”，回答就到此为止。',
  nicknameTaken: '这个昵称已被别人使用。',
  offline: '示例已设为离线。'
};

export function texts(): Texts {
  return i18n.System.getSystemLanguage().startsWith('zh') ? CHINESE : ENGLISH;
}

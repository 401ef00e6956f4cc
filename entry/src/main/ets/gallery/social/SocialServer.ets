import {
  ApiErrorKind, CancelToken, HttpFailure, hydrate, toJson, Transport, TransportRequest, TransportResponse
} from 'hydrant';
import { Call } from '../../sample/Call';
import { Answer, dataAnswer, pageAnswer, Refusal, toUtf8 } from '../../sample/replies';
import { Message, Photo, Post, Profile } from './models';
import { texts } from './texts';

const ROWS = 120;
/** Long enough to see each state. */
const REPLY_MS = 300;
const WORD_MS = 70;
const COLORS = ['#7FA6C9', '#8DB58A', '#C9A27F', '#A99BD0', '#D08F8F', '#7FBDB8'];
const RATIOS = [1, 0.72, 1.4, 0.85, 1.15];

function pause(ms: number): Promise<void> {
  return new Promise<void>((resolve) => setTimeout(resolve, ms));
}

function numbered<T>(make: (index: number) => T): T[] {
  return new Array<number>(ROWS).fill(0).map((zero: number, index: number) => make(index));
}

function inTurn<T>(values: T[], index: number): T {
  return values[index % values.length];
}

function newMessage(id: string, sentAt: number, mine: boolean, text: string): Message {
  const message = new Message();
  message.id = id;
  message.sentAt = sentAt;
  message.mine = mine;
  message.text = text;
  return message;
}

/** The backend of the feed, the waterfall, the form and the chat, in memory. */
export class SocialServer implements Transport {
  offline: boolean = false;
  private readonly liked: Set<number> = new Set();
  /** Those that came after the history, oldest first. */
  private readonly messages: Message[] = [];
  private answers: number = 0;
  private profile: Profile = new Profile();

  constructor() {
    this.profile.nickname = 'Ann';
    this.profile.email = 'ann@example.com';
  }

  async send(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse> {
    await pause(REPLY_MS);
    if (this.offline) {
      throw new HttpFailure(ApiErrorKind.Network, texts().offline);
    }
    const call = new Call(request);
    if (call.route === 'POST /api/answers') {
      return this.streamAnswer(request, abandoned);
    }
    const answer = this.answer(call);
    const body = toUtf8(answer.body as string);
    return { status: answer.status, headers: { 'content-type': answer.contentType }, body: body };
  }

  private answer(call: Call): Answer {
    const like = /^(PUT|DELETE) \/api\/posts\/(\d+)\/like$/.exec(call.route);
    if (like) {
      return this.setLiked(parseInt(like[2]), like[1] === 'PUT');
    }
    switch (call.route) {
      case 'GET /api/posts':
        return pageAnswer(this.posts(call.query.get('q') ?? ''), call.count('page', 1), call.count('limit', ROWS));
      case 'GET /api/photos':
        return pageAnswer(this.photos(), call.count('page', 1), call.count('limit', ROWS));
      case 'GET /api/messages':
        return dataAnswer(this.messagesBefore(call.count('before', Infinity)).slice(0, call.count('limit', ROWS)));
      case 'POST /api/messages':
        this.messages.push(call.read((json: Object | null) => hydrate(Message, json)));
        return dataAnswer(this.messages[this.messages.length - 1], 201);
      case 'GET /api/profiles/me':
        return dataAnswer(this.profile);
      case 'PUT /api/profiles/me':
        return this.saveProfile(call.read((json: Object | null) => hydrate(Profile, json)));
      default:
        return new Refusal(404, `There is no ${call.route}`).answer;
    }
  }

  private post(id: number): Post {
    const post = new Post();
    post.id = id;
    post.author = inTurn(texts().authors, id - 1);
    post.text = inTurn(texts().posts, id - 1);
    post.liked = this.liked.has(id);
    post.likes = id * 7 % 23 + (post.liked ? 1 : 0);
    return post;
  }

  private posts(search: string): Post[] {
    return numbered((index: number) => this.post(index + 1))
      .filter((post: Post) => `${post.author} ${post.text}`.toLowerCase().includes(search.trim().toLowerCase()));
  }

  private setLiked(id: number, liked: boolean): Answer {
    if (liked) {
      this.liked.add(id);
    } else {
      this.liked.delete(id);
    }
    return dataAnswer(this.post(id));
  }

  private photos(): Photo[] {
    return numbered((index: number): Photo => {
      const photo = new Photo();
      photo.id = index + 1;
      photo.title = inTurn(texts().places, index);
      photo.color = inTurn(COLORS, index);
      photo.ratio = inTurn(RATIOS, index);
      return photo;
    });
  }

  private saveProfile(profile: Profile): Answer {
    // A rule that only a server can hold.
    if (profile.nickname.toLowerCase() === 'admin') {
      const taken = texts().nicknameTaken;
      return new Refusal(400, taken, [{ property: 'nickname', value: profile.nickname, constraints: [taken] }]).answer;
    }
    this.profile = profile;
    return dataAnswer(profile);
  }

  /** Newest first. */
  private messagesBefore(time: number): Message[] {
    const history = numbered((index: number) =>
      newMessage(`m${index + 1}`, index + 1, index % 2 === 0, inTurn(texts().history, index)));
    return history.concat(this.messages).filter((message: Message) => message.sentAt < time).reverse();
  }

  /** The event `start` brings an empty message, and each `word` adds to it. */
  private async streamAnswer(request: TransportRequest, abandoned: CancelToken): Promise<TransportResponse> {
    const head: TransportResponse =
      { status: 200, headers: { 'content-type': 'text/event-stream' }, body: new Uint8Array(0) };
    const send = (type: string, json: string): void =>
      request.onData?.(toUtf8(`event: ${type}\ndata: ${json}\n\n`), 0);
    if (abandoned.cancelled) {
      return head;
    }
    const message = newMessage(`a${++this.answers}`, Date.now(), false, '');
    this.messages.push(message);
    request.onHead?.(head);
    send('start', toJson(message));
    // A word and its space, or two Chinese characters.
    for (const word of texts().answer.match(/[!-~]+ ?|.{1,2}/g) ?? []) {
      await pause(WORD_MS);
      if (abandoned.cancelled) {
        break;
      }
      message.text += word;
      send('word', JSON.stringify(word));
    }
    return head;
  }
}

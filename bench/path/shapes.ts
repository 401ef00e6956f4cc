// Replies as Chinese backends send them: an envelope, snake_case keys, and a nested entity in each row.
import { type Decorators, timeAt } from '../models/shape';

export interface PathShape {
  name: string;
  /** One field follows from `revision`, and all others from `id`. */
  row(id: number, revision: number): object;
  define(decorators: Decorators): new () => object;
}

const PHRASES = ['屋顶排水检查完毕', '今天的天气很好', '请在周五之前确认', '新品上市，限时优惠', '地铁二号线临时停运', '谢谢大家的支持'];

function text(seed: number, phrases: number): string {
  return Array.from({ length: phrases }, (_, index) => PHRASES[(seed + index * 5) % PHRASES.length]).join('，') + seed;
}

function user(id: number): object {
  return { id, nick_name: `用户${id}`, avatar_url: `https://img.example.com/avatars/${id}.png` };
}

function defineUser({ Model, Field, Id, Key, SnakeCase }: Decorators): new () => object {
  @Model @SnakeCase class User {
    @Field @Id() id: number = 0;
    @Field @Key('nick_name') nickName: string = '';
    @Field @Key('avatar_url') avatarUrl: string = '';
  }
  return User;
}

const small: PathShape = {
  name: 'Small',
  row: (id, revision) => ({
    id, task_name: text(id, 1), is_done: id % 2 === 0, like_count: revision, owner: user(id % 20),
  }),
  define(decorators) {
    const { Model, Field, Id, Key, Nested, SnakeCase, MinLength } = decorators;
    const User = defineUser(decorators);
    @Model @SnakeCase class Task {
      @Field @Id() id: number = 0;
      @Field @Key('task_name') @MinLength(1) taskName: string = '';
      @Field @Key('is_done') isDone: boolean = false;
      @Field @Key('like_count') likeCount: number = 0;
      @Field @Nested(() => User) owner: object = new User();
    }
    return Task;
  },
};

const posts: PathShape = {
  name: 'Posts',
  row: (id, revision) => ({
    id,
    title: text(id, 2),
    summary: text(id + 1, 12),
    cover_url: `https://img.example.com/covers/${id}.jpg`,
    like_count: revision,
    comment_count: id % 37,
    is_liked: id % 5 === 0,
    tag_names: ['生活', `话题${id % 40}`],
    created_at: timeAt(id),
    author: user(id % 500),
  }),
  define(decorators) {
    const { Model, Field, Id, Key, Nested, SnakeCase, Min, MinLength } = decorators;
    const User = defineUser(decorators);
    @Model @SnakeCase class Post {
      @Field @Id() id: number = 0;
      @Field @MinLength(1) title: string = '';
      @Field summary: string = '';
      @Field @Key('cover_url') coverUrl: string = '';
      @Field @Key('like_count') @Min(0) likeCount: number = 0;
      @Field @Key('comment_count') commentCount: number = 0;
      @Field @Key('is_liked') isLiked: boolean = false;
      @Field @Key('tag_names') tagNames: string[] = [];
      @Field @Key('created_at') @Nested(() => Date) createdAt: Date = new Date(0);
      @Field @Nested(() => User) author: object = new User();
    }
    return Post;
  },
};

const orders: PathShape = {
  name: 'Orders',
  row: (id, revision) => ({
    order_no: `D${20240000000 + id}`,
    order_status: revision,
    total_price: (id % 900) + 0.5,
    remark: id % 3 === 0 ? text(id, 2) : null,
    buyer: user(id),
    order_lines: Array.from({ length: 1 + (id % 3) }, (_, line) => ({
      goods_name: text(id + line, 1), unit_price: 9.9 + line, quantity: 1 + line,
    })),
    tenant_id: 1,
    update_by: 'admin',
  }),
  define(decorators) {
    const { Model, Field, Id, Key, Nested, SnakeCase, IsOptional } = decorators;
    const User = defineUser(decorators);
    @Model @SnakeCase class Line {
      @Field @Key('goods_name') goodsName: string = '';
      @Field @Key('unit_price') unitPrice: number = 0;
      @Field quantity: number = 0;
    }
    @Model @SnakeCase class Order {
      @Field @Key('order_no') @Id() orderNo: string = '';
      @Field @Key('order_status') orderStatus: number = 0;
      @Field @Key('total_price') totalPrice: number = 0;
      @Field @IsOptional() remark: string | null = null;
      @Field @Nested(() => User) buyer: object = new User();
      @Field @Key('order_lines') @Nested(() => Line) orderLines: Line[] = [];
    }
    return Order;
  },
};

/** Snowflake ids as bare numbers, which `JSON.parse` rounds. `replyText` takes the quotes off them. */
const longIds: PathShape = {
  name: 'Long ids',
  row: (id, revision) => ({
    id: `long:${1790000000000000000n + BigInt(id) * 4194304n}`,
    content: text(id, 4),
    read_count: revision,
    sender: user(id % 8),
  }),
  define(decorators) {
    const { Model, Field, Id, Key, Nested, SnakeCase } = decorators;
    const User = defineUser(decorators);
    @Model @SnakeCase class Message {
      @Field @Id() id: bigint = 0n;
      @Field content: string = '';
      @Field @Key('read_count') readCount: number = 0;
      @Field @Nested(() => User) sender: object = new User();
    }
    return Message;
  },
};

export const PATH_SHAPES = [small, posts, orders, longIds];

/** @param stride One field has changed in each row whose id is a multiple of it. 0 for none. */
export function replyText(shape: PathShape, count: number, stride: number, timestamp: number = 0): string {
  const list = Array.from({ length: count }, (_, index) => shape.row(index + 1, (index + 1) % stride === 0 ? 1 : 0));
  const reply = { code: 0, msg: '成功', timestamp: 1_700_000_000_000 + timestamp, data: { total: count, list } };
  return JSON.stringify(reply).replace(/"long:(\d+)"/g, '$1');
}

// The same models twice over: with Hydrant's decorators, and with class-transformer's and class-validator's.
import 'reflect-metadata';
import { plainToClass, Type } from 'class-transformer';
import * as peer from 'class-validator';
import * as hydrant from '../../hydrant/src/main/ets/core/index';
import { Observed, ObservedV2, Trace } from '../../test/support/state';

export type Version = 'V1' | 'V2';
type Decorator = (target: object, property: string) => void;

interface Decorators {
  Id(): Decorator;
  Nested(type: () => new () => object): Decorator;
  IsString(): Decorator;
  IsInt(): Decorator;
  IsNumber(): Decorator;
  IsBoolean(): Decorator;
  IsDate(): Decorator;
  IsEmail(): Decorator;
  Min(min: number): Decorator;
  MinLength(min: number): Decorator;
}

const PEER: Decorators = {
  ...peer,
  Id: peer.IsInt,
  Nested: (type) => (target, property) => {
    Type(type)(target, property);
    if (type() !== Date) peer.ValidateNested()(target, property);
  },
};

function row(id: number, likes: number) {
  return {
    id,
    title: `Roof survey number ${id}`,
    email: `surveyor${id}@example.com`,
    status: id % 3 === 0 ? 'draft' : 'approved',
    likes,
    area: id * 1.25 + 0.1,
    active: id % 2 === 0,
    updatedAt: new Date(1_700_000_000_000 + id * 60_000).toISOString(),
    address: { street: `${id} Harbour Road`, city: `City ${id % 50}` },
    position: { x: id + 0.5, y: id - 0.25 },
    contact: { name: `Contact ${id}`, phone: `+86 10 5555 ${id}` },
    drains: { count: id % 12, flow: (id % 10) / 10 },
  };
}

/** A response in which every `stride`th row has `likes` likes. */
export function responseText(rows: number, likes = 0, stride = 100): string {
  return JSON.stringify(Array.from({ length: rows }, (_, id) => row(id, id % stride === 0 ? likes : 0)));
}

function defineModels(version: Version, decorators: Decorators) {
  const { Id, Nested, IsString, IsInt, IsNumber, IsBoolean, IsDate, IsEmail, Min, MinLength } = decorators;
  const Model = version === 'V1' ? Observed : ObservedV2;
  const Field: Decorator = version === 'V1' ? () => undefined : Trace;
  @Model class Address {
    @Field @IsString() street: string = '';
    @Field @IsString() city: string = '';
  }
  @Model class Position {
    @Field @IsNumber() x: number = 0;
    @Field @IsNumber() y: number = 0;
  }
  @Model class Contact {
    @Field @IsString() name: string = '';
    @Field @IsString() phone: string = '';
  }
  @Model class Drains {
    @Field @IsInt() count: number = 0;
    @Field @IsNumber() flow: number = 0;
  }
  @Model class Row {
    @Field @Id() id: number = 0;
    @Field @MinLength(3) title: string = '';
    @Field @IsEmail() email: string = '';
    @Field @IsString() status: string = '';
    @Field @Min(0) likes: number = 0;
    @Field @IsNumber() area: number = 0;
    @Field @IsBoolean() active: boolean = false;
    @Field @IsDate() @Nested(() => Date) updatedAt: Date = new Date(0);
    @Field @Nested(() => Address) address: Address = new Address();
    @Field @Nested(() => Position) position: Position = new Position();
    @Field @Nested(() => Contact) contact: Contact = new Contact();
    @Field @Nested(() => Drains) drains: Drains = new Drains();
  }
  return Row;
}

export type Row = InstanceType<ReturnType<typeof defineModels>>;

export interface Workload {
  Row: new () => Row;
  byPeer(text: string): Row[];
  byPlainToClass(text: string): Row[];
  /** No checks and no conversions beyond the Date. */
  byHand(text: string): Row[];
}

export function workload(version: Version): Workload {
  const Row = defineModels(version, hydrant);
  const PeerRow = defineModels(version, PEER);
  const byPlainToClass = (text: string): Row[] => plainToClass(PeerRow, JSON.parse(text) as object[]);
  const byPeer = (text: string): Row[] => {
    const rows = byPlainToClass(text);
    if (rows.some((each) => peer.validateSync(each).length > 0)) throw new Error('The peer refused a row');
    return rows;
  };
  const construct = (json: ReturnType<typeof row>): Row => {
    const model = new Row();
    model.id = json.id;
    model.title = json.title;
    model.email = json.email;
    model.status = json.status;
    model.likes = json.likes;
    model.area = json.area;
    model.active = json.active;
    model.updatedAt = new Date(json.updatedAt);
    model.address.street = json.address.street;
    model.address.city = json.address.city;
    model.position.x = json.position.x;
    model.position.y = json.position.y;
    model.contact.name = json.contact.name;
    model.contact.phone = json.contact.phone;
    model.drains.count = json.drains.count;
    model.drains.flow = json.drains.flow;
    return model;
  };
  return { Row, byPeer, byPlainToClass, byHand: (text) => JSON.parse(text).map(construct) };
}

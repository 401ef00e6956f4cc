import { Id, IsEmail, MaxLength, MinLength } from 'hydrant';

@ObservedV2
export class Post {
  @Id() id: number = 0;
  @Trace author: string = '';
  @Trace text: string = '';
  @Trace liked: boolean = false;
  @Trace likes: number = 0;
}

/** The sample has no pictures, so a colour and a shape stand for one. */
@Observed
export class Photo {
  @Id() id: number = 0;
  title: string = '';
  color: string = '';
  /** Its width over its height. */
  ratio: number = 1;
}

@ObservedV2
export class Message {
  @Id() id: string = '';
  /** In milliseconds. No two messages share one. */
  sentAt: number = 0;
  mine: boolean = false;
  @Trace text: string = '';
}

@Observed
export class Profile {
  @Id() id: string = 'me';
  @MinLength(2) @MaxLength(20) nickname: string = '';
  @IsEmail() email: string = '';
  @MaxLength(80) about: string = '';
}

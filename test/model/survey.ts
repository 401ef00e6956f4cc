import { Transform } from 'class-transformer';
import { Id, IsOptional, IsString, type Kind, MapOf, Min, MinLength, Nested } from './kinds';

/** The models of the store's tests. `hydrated` lists the title of each project that was built. */
export function surveyModels({ Model, Field, List }: Kind) {
  const hydrated: string[] = [];
  @Model class Point {
    @Field x: number = 0;
    @Field y: number = 0;
  }
  @List class Outline extends Array<Point> {}
  @Model class User {
    @Field @Id() id: number = 0;
    @Field name: string = '';
    @Field @Nested(() => Project) projects: Project[] = [];
  }
  @Model class Project {
    @Field @Id() id: string = '';
    @Field @MinLength(3) @Transform(({ value }) => (hydrated.push(value), value), { toClassOnly: true }) title: string = '';
    @Field @Min(0) likes: number = 0;
    @Field @IsOptional() @IsString() note?: string | null;
    @Field at: Date = new Date(0);
    @Field @Nested(() => User) @IsOptional() owner: User | null = null;
    @Field @Nested(() => Point) centre: Point = new Point();
    @Field @Nested(() => Point) outline: Outline = new Outline();
    @Field @MapOf(() => Point) marks: Map<string, Point> = new Map();
    @Field tags: string[] = [];
    @Field codes: Set<number> = new Set();
    @Field attributes: object = {};
  }
  class Page {
    total: number = 0;
    @Nested(() => Project) items: Project[] = [];
  }
  return { Point, User, Project, Page, hydrated };
}

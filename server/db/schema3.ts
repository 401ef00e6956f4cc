/** The size at which a blank plan is drawn, where that is not the range of its points' positions. */
export const SCHEMA_3 = `
  ALTER TABLE projects ADD plan_drawn_width INTEGER;
  ALTER TABLE projects ADD plan_drawn_height INTEGER;
`;

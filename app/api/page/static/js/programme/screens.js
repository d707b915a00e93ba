export { newProgrammeScreen } from "./form/new-programme.js";
export { programmeList } from "./list.js";
export { programmeScreen } from "./programme.js";

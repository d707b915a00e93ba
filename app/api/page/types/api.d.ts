// The page's names for the API's schemas. `npm run types` writes openapi.d.ts from the service's own OpenAPI document.

type Schemas = import("./openapi.js").components["schemas"];

type Caller = Schemas["Caller"];
type Fault = Schemas["Fault"];
type Site = Schemas["Site"];
type Shift = Schemas["Shift"];
type Technician = Schemas["Technician"];
type StoredDay = Schemas["StoredDay"];
type DaySummary = Schemas["DaySummary"];
type Stop = Schemas["Stop"];
type Prerequisite = Schemas["Prerequisite"];
type PipeEnd = Schemas["PipeEnd"];
type Survey = Schemas["Survey"];
type Route = Schemas["Route"];
type Unserved = Schemas["Unserved"];
type Change = Schemas["Change"];
type Progress = Schemas["Progress"];
type PlanSummary = Schemas["PlanSummary"];
type Plan = Schemas["Plan"];

// The page also makes places of its own, for new alerts, of which it knows only some fields.
type Place = { id: string } & Partial<Pick<Schemas["Place"], "name" | "lat" | "lon" | "site">>;
type Visit = { id: string } & Partial<Schemas["Visit"]>;
type CrewRole = Extract<Visit["crew"], unknown[]>[number];

// A day as the page asks for it. The generated types would require each field that has a default.

type ShiftRequest = Partial<Schemas["ShiftInput"]>;
type TechnicianRequest = import("../static/js/fields/technician.js").TechnicianValue;

/** A depot, a key center or a visit. With no coordinates, it is the register's. */
type PlaceRequest = import("../static/js/fields/visit.js").VisitValue &
  Pick<Visit, "id" | "name" | "lat" | "lon" | "site" | "kind" | "technician" | "from" | "to"> & {
    takes_samples?: boolean;
    same_weekday?: boolean;
    min_gap_days?: number;
    max_gap_days?: number;
  } & Partial<Pick<Site, "every" | "times">>;

/** The parts of a day's request that are neither places nor people. */
interface DayRules {
  objective: Partial<Schemas["Objective"]>;
  travel: { source: string };
  tracking: string;
  divert: boolean;
}

/** A repeat's day, as its dry run gives it. */
interface DayRequest extends DayRules {
  name: string | null;
  date: string;
  timezone: string;
  depots: PlaceRequest[];
  key_centers: PlaceRequest[];
  visits: PlaceRequest[];
  technicians: TechnicianRequest[];
  shift: ShiftRequest;
  survey_kmh: number;
}

type RepeatPreview = Omit<Schemas["RepeatPreview"], "day"> & { day: DayRequest };

interface RepeatRequest {
  date: string;
  visits: string;
  name?: string;
  start?: string;
  day?: object;
}

/** What the forms of a new day and a new programme both hold, as JSON. */
interface WorkForm {
  picked: string[];
  /** Each place of which the form knows more than its id. */
  places: PlaceRequest[];
  keyCenters?: PlaceRequest[];
  /** The ids of a repeated day's depots. */
  depots?: string[];
  filter: { kind: string; search: string; tags: [string, string][] };
  /** With an empty id, a point. */
  depot: { id: string; lat?: number; lon?: number };
  team: { byName: boolean; chosen: string[]; own: TechnicianRequest[]; count?: number; ids: string };
  shift: ShiftRequest;
  surveyKmh?: number;
  /** A null id for none, and an empty one for the day's depot. */
  lab: { id: string | null; windows: { start?: string; end?: string }[]; minutes?: number; holdMinutes?: number };
  rules: DayRules;
}

interface DayForm extends WorkForm {
  calendar: { name: string; date: string; timezone: string };
  fromNow: boolean;
  /** The day that the form was filled in from. */
  repeats?: { dayId: string; request: RepeatRequest };
}

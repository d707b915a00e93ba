// The parts of the API's answers that the page reads. A test holds each interface against the OpenAPI schema of its name.

interface Caller {
  name: string;
  role: "dispatcher" | "technician" | "monitor";
  technician: string | null;
}

interface Fault {
  path: string;
  message: string;
}

interface Site {
  id: string;
  name?: string | null;
  kind?: string | null;
  lat: number;
  lon: number;
}

interface Place {
  id: string;
  name?: string | null;
  lat?: number | null;
  lon?: number | null;
  site?: string | null;
}

interface Visit extends Place {
  kind?: string;
  service_minutes?: number;
  key_center?: string | null;
  key_return?: string | null;
  window?: { start: string | null; end: string | null } | null;
  skills?: string[];
  max_hold_minutes?: number | null;
  priority?: "urgent" | "normal" | "low";
  technician?: string | null;
  notes?: string | null;
}

interface Shift {
  start: string;
  end: string | null;
}

interface Technician {
  id: string;
  name: string | null;
  shift: Shift;
  skills: string[];
  capacity: number | null;
}

interface StoredDay {
  id: string;
  name: string | null;
  date: string;
  timezone: string;
  depots: Place[];
  key_centers: Place[];
  visits: Visit[];
  technicians: Technician[];
  shift: Shift;
  travel: { source: string; ids?: string[] };
  tracking: "clock" | "reports";
  plan: Plan;
}

interface DaySummary {
  id: string;
  name: string | null;
  date: string;
  visit_count: number;
  technician_count: number;
  plan: PlanSummary;
}

interface Stop {
  type: "start" | "key_pickup" | "visit" | "break" | "key_return" | "depot" | "end";
  id: string | null;
  name: string | null;
  lat: number | null;
  lon: number | null;
  state: "planned" | "committed" | "done" | "aborted";
  reported_at: string | null;
  arrival: string;
  begin: string;
  departure: string;
  keys: string[];
  kind: string | null;
  priority: Visit["priority"] | null;
  notes: string | null;
  geometry: string | null;
}

interface Route {
  technician: string;
  name: string | null;
  unavailable: boolean;
  total_minutes: number;
  travel_minutes: number;
  service_minutes: number;
  wait_minutes: number;
  stops: Stop[];
}

interface Unserved {
  visit: string;
  reason: string;
  detail: string;
}

interface Change {
  visit: string;
  from: string | null;
  to: string | null;
}

interface Progress {
  fraction: number;
  seconds: number;
  objective: number | null;
  unserved: number;
  lower_bound: number | null;
}

interface PlanSummary {
  number: number;
  status: "queued" | "running" | "done" | "failed" | "superseded";
  cause: "first" | "solve" | "events" | "manual";
  method: "ils" | "ils_classic" | "exact" | null;
  progress: Progress | null;
  error: string | null;
  solve_seconds: number | null;
  total_minutes: number | null;
  travel_minutes: number | null;
  service_minutes: number | null;
  wait_minutes: number | null;
  objective: number | null;
  optimal: boolean;
  lower_bound: number | null;
  unserved_count: number | null;
  at: string | null;
}

interface Plan extends PlanSummary {
  routes: Route[];
  unserved: Unserved[];
  changes: Change[];
  warnings: string[];
}

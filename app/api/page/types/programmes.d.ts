// Programmes as the page reads them and asks for them.

type Programme = Schemas["StoredProgramme"];
type ProgrammeSummary = Schemas["ProgrammeSummary"];
type Schedule = Schemas["Schedule"];
type ScheduleSummary = Schemas["ScheduleSummary"];
type ScheduleDay = Schemas["ScheduleDay"];
type ComplianceRow = Schemas["ComplianceRow"];

/** From one date to another, both included. With an empty `to`, one date. */
interface DateSpan {
  from: string;
  to: string;
}

/** The pool is whatever of the register passes the filter. */
interface QuotaForm extends Pick<Site, "every" | "times"> {
  id: string;
  filter: WorkForm["filter"];
}

/** All that the new-programme form holds, as JSON. */
interface ProgrammeForm extends WorkForm {
  calendar: DateSpan & { name: string; timezone: string; weekStarts: string; weekdays: string[]; holidays: DateSpan[] };
  away: (DateSpan & { technician: string })[];
  labCapacity?: number;
  quotas: QuotaForm[];
  seconds?: number;
}

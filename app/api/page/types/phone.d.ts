// What the phone keeps and sends.

interface PageSettings {
  version?: string;
}

type VisitRecord = NonNullable<DayEvent["record"]>;

interface FieldEvent extends DayEvent {
  time: string;
  keys?: string[];
}

/** Something that a technician reported, or took back. */
interface Tap {
  /** Its `Idempotency-Key`. */
  key: string;
  day: string;
  /** As "Done: Orchard well". */
  label: string;
  /** As "09:12", in the day's time zone. */
  clock: string;
  /** When it was made, by the service's clock. */
  made: number;
  /** Null if it takes another back. */
  event: FieldEvent | null;
  /** The key of the tap that it takes back. */
  undoes?: string;
  /** The key of the stop that it is about. */
  stop?: string;
  /** Whether it only replaces the record of a visit that is done. */
  amends?: boolean;
  /** Only one that is `waiting` has surely not reached the service. */
  status: "waiting" | "tried" | "sent" | "refused";
  /** Why it was refused. */
  cause?: string;
  /** Once it is sent: its batch, and the first plan that shows it. */
  batch?: number | null;
  plan?: number;
}

// Shapes that have no single schema in the OpenAPI document.

interface PageSettings {
  tile_url: string | null;
  tile_attribution: string;
  timezone: string;
  roads: boolean;
}

interface Problem {
  title?: string;
  detail?: string;
  errors?: Fault[];
  headers?: string[];
  sheets?: string[];
}

interface SiteImport {
  format: string;
  imported: number;
  created: number;
  updated: number;
  unchanged: number;
  columns: Record<string, string>;
  headers?: string[];
  sheets?: string[];
  sites: Site[];
  rejected: { row: number; message: string }[];
  warnings: string[];
}

interface DayEvent {
  type: string;
  visit?: string | Visit;
  technician?: string | { id: string; name?: string | null } | null;
  key_center?: string;
  minutes?: number;
  retry_after?: string;
  time?: string;
}

interface Batch {
  at: string;
  events: DayEvent[];
  plan: number;
  sent_by: Caller;
}

interface Window {
  trustedTypes?: { createPolicy(name: string, rules: { createHTML(text: string): string }): unknown };
}

// What app/api/page/release.py puts before the service worker's text.

declare const RELEASE: { version: string; files: string[] };

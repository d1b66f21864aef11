// What the page takes from figures.js, and the parts of the server's replies that several of its modules use.
declare function showFigure(element: HTMLElement, figure: object): void;
declare function saveFile(name: string, blob: Blob): void;

interface Table { labels: number; header: import("preact").ComponentChildren[]; rows: import("preact").ComponentChildren[][] }
interface Column { name: string; values: string[]; many: boolean }
interface FirstRows { file: string; header: string[]; rows: string[][] }
interface Caller { name: string; signsIn: boolean; needsStudy: boolean; studies?: string[] }

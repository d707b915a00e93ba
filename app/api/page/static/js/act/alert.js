export { alertAt, alertAtVisit, takesAnyPoint } from "./new-visit.js";

// Each export is the global of that name in app code.
import './drawing.css';

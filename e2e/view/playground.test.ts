// These run as one file, so that the site is built once and each browser is started once.
import './playground/examples.suite.ts';
import './playground/loops.suite.ts';
import './playground/editing.suite.ts';
import './playground/links.suite.ts';
import './playground/stage.suite.ts';
import './playground/models.suite.ts';
import './playground/manual.suite.ts';

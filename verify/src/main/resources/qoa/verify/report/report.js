// The table of runs. Only one page is ever in the document, and cells are set as text.
'use strict';
const PAGE = 25;
const element = id => document.getElementById(id);
const OBJECTIVE = element('runs').dataset.objective;
const STORED = ['instance', 'deadline', 'algorithm', 'seed', OBJECTIVE, 'best', 'bound', 'gap', 'status',
  'ms', 'proof', 'reason'];
const COLUMNS = STORED.filter(name => OBJECTIVE === 'qoa' || name !== 'deadline');
const TEXT = new Set(['instance', 'algorithm', 'status', 'proof', 'reason']);
const COMPARE = {
  '=': (a, b) => a === b, '<': (a, b) => a < b, '>': (a, b) => a > b,
  '<=': (a, b) => a <= b, '>=': (a, b) => a >= b,
};
const rows = JSON.parse(element('rows').textContent)
  .map(row => row.filter((cell, column) => COLUMNS.includes(STORED[column])));
const cellOf = (row, name) => row[COLUMNS.indexOf(name)];
const isProved = row => cellOf(row, 'best') === cellOf(row, 'bound');
const collator = new Intl.Collator('en', { numeric: true });
const state = { column: COLUMNS.indexOf('gap'), descending: true, page: 0, shown: rows };

// A word is a comparison such as gap>10, or else text that some cell must contain.
function condition(word) {
  const [, name, operator, value] = word.match(/^(\w+)(<=|>=|=|<|>)(.+)$/) || [];
  const column = COLUMNS.indexOf(name);
  if (column < 0) {
    return row => row.some(cell => String(cell).toLowerCase().includes(word));
  }
  return TEXT.has(name)
    ? row => COMPARE[operator](row[column].toLowerCase(), value)
    : row => COMPARE[operator](parseFloat(row[column]), parseFloat(value));
}

function select() {
  const conditions = element('filter').value.toLowerCase().split(/\s+/).filter(Boolean).map(condition);
  const order = TEXT.has(COLUMNS[state.column]) ? collator.compare : (a, b) => a - b;
  const sign = state.descending ? -1 : 1;
  state.shown = rows.filter(row => conditions.every(holds => holds(row)))
    .sort((a, b) => sign * order(a[state.column], b[state.column]));
  show(0);
}

// What is not 0 is never shown as 0.
function gapTo(row, name) {
  const target = cellOf(row, name);
  const percent = 100 * Math.abs(target - cellOf(row, OBJECTIVE)) / Math.max(1, target);
  return (percent > 0 && percent < 0.05 ? '<0.1' : percent.toFixed(1)) + '%';
}

// Where the optimum is not proved, the true gap lies between that to the best and that to the bound.
function gap(row) {
  const most = cellOf(row, 'bound') > 0 ? ' to ' + gapTo(row, 'bound') : ' or more';
  return gapTo(row, 'best') + (isProved(row) ? '' : most);
}

function show(page) {
  state.page = page;
  const first = page * PAGE;
  const visible = state.shown.slice(first, first + PAGE);
  const body = element('runs').tBodies[0];
  body.replaceChildren();
  for (const row of visible) {
    const line = body.insertRow();
    line.className = isProved(row) ? '' : 'unproved';
    COLUMNS.forEach((name, column) => {
      const cell = line.insertCell();
      const value = row[column];
      cell.textContent = name === 'gap' ? gap(row) : name !== 'ms' ? value
        : value === '' ? 'n/a' : value.toFixed(2);
      cell.className = TEXT.has(name) ? 'text' : '';
    });
  }
  headers.forEach((header, column) => header.setAttribute('aria-sort',
    column !== state.column ? 'none' : state.descending ? 'descending' : 'ascending'));
  element('count').textContent = visible.length
    ? `${first + 1} to ${first + visible.length} of ${state.shown.length} runs` : 'No run matches';
  element('previous').disabled = page === 0;
  element('next').disabled = first + PAGE >= state.shown.length;
}

const headers = COLUMNS.map((name, column) => {
  const header = element('runs').tHead.rows[0].appendChild(document.createElement('th'));
  header.className = TEXT.has(name) ? 'text' : '';
  header.appendChild(document.createElement('button')).textContent = name;
  header.addEventListener('click', () => {
    state.descending = state.column === column && !state.descending;
    state.column = column;
    select();
  });
  return header;
});
element('filter').addEventListener('input', select);
element('previous').addEventListener('click', () => show(state.page - 1));
element('next').addEventListener('click', () => show(state.page + 1));
select();

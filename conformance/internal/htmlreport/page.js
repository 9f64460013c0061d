'use strict'

const data = JSON.parse(document.getElementById('data').textContent)
const byId = id => document.getElementById(id)
let trace, steps, rows, chosen

// el builds an element. Strings among its children become text nodes, never markup.
function el(tag, className, ...children) {
  const e = document.createElement(tag)
  if (className) e.className = className
  e.append(...children)
  return e
}

const block = (lines, classOf = () => '', className = '') => el('pre', className, ...lines.map((line, i) => el('div', classOf(line, i), line)))
const diff = text => block(text.split('\n'), line => ({ '-': 'minus', '+': 'plus' })[line[0]])
const row = (cell, className, ...cells) => el('tr', className, ...cells.map(c => el(cell, '', c)))
const table = (headings, body) => el('table', '', el('thead', '', row('th', '', ...headings)), el('tbody', '', ...body))
const failedStep = () => steps.findIndex(s => s.status === 'failed')

function showTrace(n) {
  trace = data.traces[n]
  steps = trace.steps || []
  byId('traces').selectedIndex = n
  byId('verdict').textContent = byId('verdict').className = trace.verdict
  const shown = steps.filter(s => s.index > 0 && s.status !== 'hidden').length
  byId('summary').textContent = `${data.spec}, ${trace.events.toLocaleString('en')} events` + (shown && shown < trace.events ? `, ${shown} shown` : '')
  byId('message').textContent = trace.message
  byId('notes').replaceChildren(...(trace.notes || []).map(note => el('div', '', note)))
  drawLanes()
  drawCoverage()
  byId('timeline-view').replaceChildren()
  const tabs = ['steps', trace.timeline && 'timeline', trace.actions && 'coverage'].filter(Boolean)
  byId('tabs').replaceChildren(...tabs.map(name => {
    const button = el('button', '', name[0].toUpperCase() + name.slice(1))
    button.id = name + '-tab'
    button.onclick = () => showTab(name)
    return button
  }))
  showTab('steps')
  choose(failedStep() < 0 ? steps.length - 1 : failedStep(), 'center')
}

function showTab(name) {
  for (const tab of ['steps', 'timeline', 'coverage']) {
    byId(tab + '-view').hidden = tab !== name
    byId(tab + '-tab')?.setAttribute('aria-pressed', tab === name)
  }
  if (name === 'timeline' && !byId('timeline-view').firstChild) {
    const frame = el('iframe')
    frame.title = 'Timeline'
    frame.sandbox = 'allow-scripts'
    frame.srcdoc = trace.timeline.replace(/render\(data\)(?=\s*<\/script>)/, `;(${drawTimeline})(() => render(data))`)
    byId('timeline-view').append(frame)
  }
}

// drawTimeline runs inside porcupine's page. That measures its text, so it must wait until the frame has a size.
function drawTimeline(render) {
  if (!innerWidth) return setTimeout(drawTimeline, 10, render)
  render()
  // Smooth scrolling is slow over a long history.
  const scroll = Element.prototype.scrollIntoView
  Element.prototype.scrollIntoView = function (options) { scroll.call(this, { ...options, behavior: 'instant' }) }
  document.getElementById('jump-link').dispatchEvent(new MouseEvent('click'))
}

function drawLanes() {
  const named = [...new Set(steps.map(s => s.node))].filter(Boolean).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
  const lanes = steps.some(s => !s.node && s.action !== 'Init') || !named.length ? ['', ...named] : named
  rows = steps.map((s, i) => {
    const lane = lanes.indexOf(s.node || '')
    // The detail pane has the arguments, for which many lanes leave no room.
    const label = el('span', 'step', lanes.length > 3 ? s.action.replace(/(.)\(.*/, '$1') : s.action)
    label.title = s.action
    const tr = row('td', s.status, s.line ? String(s.line) : '', ...(lane < 0 ? [label] : lanes.map((_, at) => at === lane ? label : '')))
    // The initial state is no node's.
    if (lane < 0) Object.assign(tr.lastChild, { colSpan: lanes.length, align: 'center' })
    tr.onclick = () => choose(i)
    return tr
  })
  byId('lanes').replaceChildren(table(['line', ...lanes.map(name => name || 'step')], rows))
}

function drawCoverage() {
  const actions = Object.entries(trace.actions || {})
  const guards = trace.guards || []
  const outcomes = guards.reduce((n, g) => n + (g.true > 0) + (g.false > 0), 0)
  byId('coverage-view').replaceChildren(
    el('h2', '', `Actions: ${actions.filter(([, n]) => n > 0).length} of ${actions.length} taken`),
    table(['action', 'steps'], actions.map(([name, n]) => row('td', n ? '' : 'never', el('code', '', name), n ? String(n) : 'never'))),
    el('h2', '', `Guards: ${outcomes} of ${2 * guards.length} outcomes seen`),
    table(['action', 'guard', 'where', 'true', 'false'], guards.map(g => row('td', g.true && g.false ? '' : 'never',
      g.action, el('code', '', g.text), `${g.file}:${g.line}`, String(g.true || 'never'), String(g.false || 'never')))))
}

function choose(i, place = 'nearest') {
  chosen = Math.max(0, Math.min(i, steps.length - 1))
  rows.forEach((tr, at) => tr.setAttribute('aria-selected', at === chosen))
  rows[chosen]?.querySelector('.step').scrollIntoView({ block: place, inline: place })
  byId('detail').replaceChildren(...(steps.length ? detail(steps[chosen]) : []))
}

function detail(step) {
  const status = { hidden: 'Hidden step', unreached: `Event ${step.index}, not reached` }[step.status] || (step.index ? `Event ${step.index}` : 'Initial state')
  const parts = [el('h2', '', status + (step.node ? `, node ${step.node}` : '')), block([step.action])]
  if (step.status === 'failed') parts.push(...refusal(trace.failure))
  if (step.changes) parts.push(el('h2', '', 'What changed'), diff(step.changes))
  const state = new Map(steps.slice(0, chosen + 1).flatMap(s => Object.entries(s.state || {})))
  if (step.status !== 'unreached' && state.size) {
    const names = [...state.keys()].sort()
    parts.push(el('h2', '', step.state ? 'State after it' : 'State before it'),
      block(names.map(name => `${name} = ${state.get(name)}`), (_, i) => step.changes && Object.hasOwn(step.state, names[i]) ? 'changed' : ''))
  } else if (step.status === 'taken') {
    parts.push(el('p', 'faint', 'The states of this spec are large, so only the last ones are kept.'))
  }
  return parts
}

function refusal(failure) {
  const parts = []
  for (const g of failure.guards || []) {
    parts.push(el('h2', '', 'Refused by'), el('p', '', el('code', 'refused', g.text), el('span', 'faint', ` in ${g.action}, ${g.file}:${g.line}`)))
    if (g.source) parts.push(block(g.source.map((line, i) => `${String(g.from + i).padStart(4)}  ${line}`), (_, i) => g.from + i === g.line ? 'refused' : '', 'source'))
    if (g.values) parts.push(block(g.values))
  }
  if (failure.diff) {
    parts.push(el('h2', '', 'Nearest allowed state (-) and observed (+)'), diff(failure.diff))
    if (failure.nearest) parts.push(el('p', 'faint', 'Reached by ', el('code', '', failure.nearest)))
  } else if (failure.nearest) {
    parts.push(el('p', 'faint', el('code', '', failure.nearest), ' would lead to the observed state.'))
  }
  if (failure.possible) parts.push(el('h2', '', 'Possible here'), block([failure.possible.join(', ')]))
  return parts
}

addEventListener('keydown', event => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === byId('traces') || byId('steps-view').hidden) return
  const other = by => () => showTrace((byId('traces').selectedIndex + by + data.traces.length) % data.traces.length)
  const move = by => () => choose(chosen + by)
  const act = {
    ArrowDown: move(1), ArrowRight: move(1), j: move(1), ArrowUp: move(-1), ArrowLeft: move(-1), k: move(-1),
    PageDown: move(20), PageUp: move(-20), Home: move(-Infinity), End: move(Infinity),
    f: () => failedStep() >= 0 && choose(failedStep(), 'center'), '[': other(-1), ']': other(1),
  }[event.key]
  if (act) {
    event.preventDefault()
    act()
  }
})

byId('traces').append(...data.traces.map(t => el('option', '', data.traces.length > 1 ? `${t.name}: ${t.verdict}` : t.name)))
byId('traces').onchange = event => {
  showTrace(event.target.selectedIndex)
  event.target.blur()
}
showTrace(Math.max(0, data.traces.findIndex(t => t.verdict !== 'conforms')))

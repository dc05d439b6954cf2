import { createRoot } from 'react-dom/client';
import { startServices } from './start/embedded.js';
import { outliveServer } from './start/outliveServer.js';
import { App } from './shell/App.js';
import { ServicesContext } from './state/services.js';
import './styles/theme.css';
import './styles/controls.css';
import './styles/shell.css';
import './styles/cards.css';
import './styles/views.css';
import './start/notStarted.css';

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root');

const services = startServices();
outliveServer(services);

createRoot(root).render(
  <ServicesContext value={services}>
    <App />
  </ServicesContext>,
);

// Installs the libraries whose objects spec/libraries puts through every operation.
import { inCheckout, installSidePackage } from './side-package.js';

installSidePackage(inCheckout('spec/libraries'));

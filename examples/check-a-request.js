// A pipeline's constraint, checked one row at a time in a service.
import { compile, SparkError } from 'mini-tungsten';

const isValid = compile("quantity BETWEEN 1 AND 99 AND sku RLIKE '^[A-Z]{2}-\\\\d+$'", {
  schema: 'sku STRING, quantity INT',
  allowedFunctions: ['rlike'],
});

console.log(isValid({ sku: 'KB-104', quantity: 2 }), isValid({ sku: 'kb104', quantity: 2 }), isValid({ quantity: 2 }));
try {
  isValid({ sku: 'KB-104', quantity: 2.5 });
} catch (error) {
  if (error instanceof SparkError) console.log(error.condition);
}

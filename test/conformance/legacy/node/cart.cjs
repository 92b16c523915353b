'use strict';

const TAX = 2;

function tax(amount) {
  return amount * TAX;
}

exports.subtotal = function (prices) {
  return prices.reduce((sum, price) => sum + price, 0);
};

const subtotal = exports.subtotal;

exports.total = (prices) => tax(subtotal(prices));

function Basket(owner) {
  this.owner = owner;
}

Basket.prototype.label = function () {
  return `basket of ${this.owner}`;
};

exports.Basket = Basket;

/* Fits the network of the model of edits. */
#pragma once

#include "score/network.h"
#include "tools/train/choice.h"

/* The terms of the choices are inputs. The same choices always give the same network. */
Network *network_fit(const Choices *choices);

format: 1
title: All or nothing
credit: {}
